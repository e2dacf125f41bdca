/** What the tests of several modules share. It uses Flink alone, and only tests may use it. */
package io.kcenter.testing;
