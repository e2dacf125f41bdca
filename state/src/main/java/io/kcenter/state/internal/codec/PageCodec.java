package io.kcenter.state.internal.codec;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Page;
import io.kcenter.core.internal.net.ScaleList;
import java.io.IOException;
import java.util.Arrays;

/** The bytes of pages and scale lists. */
final class PageCodec {
  private static final int GAP = 0;
  private static final int UNTIMED = 1;
  private static final int TIMED = 2;

  /** Added to either of those if the demand is not 1. */
  private static final int HAS_DEMAND = 4;

  private PageCodec() {}

  static void write(Encoder out, Page<?> page) throws IOException {
    out.list(page.nodes(), PageCodec::writeNode);
    out.list(page.lists(), PageCodec::writeList);
    out.list(page.rows(), PageCodec::writeRow);
  }

  static Page<Object> read(Decoder in) throws IOException {
    return in.version == 1
        ? FormatOnePages.read(in)
        : new Page<>(
            in.list(PageCodec::readNode),
            in.list(PageCodec::readList),
            in.list(PageCodec::readRow));
  }

  private static void writeNode(Encoder out, Page.Node<?> node) throws IOException {
    out.<Object>optional(node.place(), Encoder::point);
    out.count(node.points());
    out.count(node.departures());
    out.count(node.waiting());
  }

  private static Page.Node<Object> readNode(Decoder in) throws IOException {
    return new Page.Node<>(in.optional(Decoder::point), in.size(), in.size(), in.size());
  }

  private static void writeRow(Encoder out, Page.Row<?> row) throws IOException {
    if (row.id() == null || row.point() == null) {
      out.count(GAP);
      return;
    }
    boolean isTimed = row.time() != Net.UNTIMED;
    boolean hasDemand = row.demand() != Demands.ONE;
    out.count((isTimed ? TIMED : UNTIMED) | (hasDemand ? HAS_DEMAND : 0));
    out.text(row.id());
    out.point(row.point());
    if (hasDemand) {
      out.real(row.demand());
    }
    if (isTimed) {
      out.signed(row.time());
      out.count(row.older());
    }
  }

  private static Page.Row<Object> readRow(Decoder in) throws IOException {
    int flags = in.below(HAS_DEMAND + TIMED + 1);
    if (flags == GAP) {
      return Page.Row.gap();
    }
    boolean isTimed = (flags & TIMED) != 0;
    return new Page.Row<>(
        in.text(),
        in.point(),
        (flags & HAS_DEMAND) != 0 ? in.real() : Demands.ONE,
        isTimed ? in.signed() : Net.UNTIMED,
        isTimed ? in.size() : 0);
  }

  static void writeList(Encoder out, ScaleList list) throws IOException {
    out.count(list.owner());
    out.signed(list.scale());
    out.count(list.members().length);
    for (int i = 0; i < list.members().length; i++) {
      out.count(list.members()[i]);
      out.out.writeInt(list.radii()[i]);
    }
  }

  static ScaleList readList(Decoder in) throws IOException {
    int owner = in.size();
    int scale = in.integer();
    int length = in.size();
    int[] members = new int[Math.min(length, 64)];
    int[] radii = new int[members.length];
    for (int i = 0; i < length; i++) {
      if (i == members.length) {
        members = Arrays.copyOf(members, (int) Math.min(length, 2L * i));
        radii = Arrays.copyOf(radii, members.length);
      }
      members[i] = in.size();
      radii[i] = in.in.readInt();
    }
    return new ScaleList(owner, scale, members, radii);
  }
}
