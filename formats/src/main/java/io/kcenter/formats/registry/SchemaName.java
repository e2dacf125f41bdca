package io.kcenter.formats.registry;

/**
 * What a record says of its schema. An id is unique only within a context of the registry, which
 * the subject tells.
 *
 * @param id a number or a GUID
 */
record SchemaName(String id, String topic, boolean isKey) {
  boolean isGuid() {
    return id.length() == 36;
  }

  /** Returns the subject under Confluent's default strategy. */
  String subject() {
    return topic + (isKey ? "-key" : "-value");
  }

  @Override
  public String toString() {
    return (isGuid() ? "the GUID " : "the id ") + id;
  }
}
