/**
 * Programs that {@code .ci/check-versions} runs with the built jars on other versions of Flink.
 * Each throws if an answer is wrong.
 */
@NullMarked
package io.kcenter.versions;

import org.jspecify.annotations.NullMarked;
