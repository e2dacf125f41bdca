package io.kcenter.core.internal.net;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
  private int[] values = new int[32];
  private int size;

  public static IntList of(int... values) {
    IntList list = new IntList();
    for (int value : values) {
      list.add(value);
    }
    return list;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public void removeFirst() {
    System.arraycopy(values, 1, values, 0, --size);
  }

  public int size() {
    return size;
  }

  public void keepFirst(int count) {
    size = count;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
