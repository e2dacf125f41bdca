package io.kcenter.state.internal.codec;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Page;
import java.io.IOException;
import java.util.List;

/**
 * Reads the pages of format 1, where every point was a node. Only their ids, points and ages are of
 * use now; the loader builds a net from those.
 */
final class FormatOnePages {
  private static final int FREE = 0;
  private static final int HAS_RADIUS = 2;
  private static final int HAS_DRIFT = 4;
  private static final int HAS_TIME = 8;

  private FormatOnePages() {}

  static Page<Object> read(Decoder in) throws IOException {
    List<Page.Row<Object>> rows = in.list(FormatOnePages::readRow);
    in.list(PageCodec::readList);
    return new Page<>(List.of(), List.of(), rows);
  }

  private static Page.Row<Object> readRow(Decoder in) throws IOException {
    int flags = in.below(16);
    if (flags == FREE) {
      in.size();
      return Page.Row.gap();
    }
    String id = in.text();
    Object point = in.point();
    if ((flags & HAS_RADIUS) != 0) {
      in.in.readInt();
    }
    if ((flags & HAS_DRIFT) != 0) {
      in.below(256);
    }
    if ((flags & HAS_TIME) == 0) {
      return new Page.Row<>(id, point, Demands.ONE, Net.UNTIMED, 0);
    }
    long time = in.signed();
    // These rows were numbered from 0, and the first was never used.
    int older = in.size();
    return new Page.Row<>(id, point, Demands.ONE, time, older == 0 ? 0 : older + 1);
  }
}
