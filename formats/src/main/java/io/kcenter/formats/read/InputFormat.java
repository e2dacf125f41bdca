package io.kcenter.formats.read;

/** How an input is cut into records. */
public enum InputFormat {
  AUTO,
  /** One JSON record per line, or per Kafka record. */
  JSONL,
  /** A JSON array, or a run of objects. */
  JSON,
  /** A feature collection. */
  GEOJSON,
  /** A delimited table. */
  CSV,
  /**
   * As JSONL; on Kafka, a tombstone is known to belong to a change log before any change is seen.
   */
  DEBEZIUM,
  /** A JSON object of columns, as pandas writes by default. */
  COLUMNS,
  /** Lines of a word and its vector, as GloVe, word2vec and fastText write. */
  WORDS,
  GPX,
  KML,
  PLY,
  PCD,
  OBJ,
  OFF,
  TSPLIB,
  NPY,
  PARQUET
}
