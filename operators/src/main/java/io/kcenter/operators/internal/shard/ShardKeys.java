package io.kcenter.operators.internal.shard;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/** The Flink keys of a key's shards: {@code shard.salt:key}. Savepoints hold them. */
public final class ShardKeys {
  /** Flink's default number of key groups. */
  private static final int GROUPS = 128;

  private ShardKeys() {}

  /** The salt puts each shard into its own range of key groups, so that shards spread evenly. */
  static String[] of(String key, int shards) {
    String[] keys = new String[shards];
    for (int shard = 0; shard < shards; shard++) {
      int salt = 0;
      do {
        keys[shard] = shard + "." + salt++ + ":" + key;
      } while (KeyGroupRangeAssignment.assignToKeyGroup(keys[shard], GROUPS)
              * Math.min(shards, GROUPS)
              / GROUPS
          != shard % GROUPS);
    }
    return keys;
  }

  static int shardOfId(String id, int shards) {
    return (int) ((((id.hashCode() * 0x9E37_79B9L) & 0xFFFF_FFFFL) * shards) >>> 32);
  }

  public static String keyOf(String shardKey) {
    return shardKey.substring(shardKey.indexOf(':') + 1);
  }

  public static int shardOf(String shardKey) {
    return Integer.parseInt(shardKey, 0, shardKey.indexOf('.'), 10);
  }
}
