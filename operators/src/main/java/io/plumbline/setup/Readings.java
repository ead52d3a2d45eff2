package io.plumbline.setup;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/** A queue of one stream's readings as plain numbers, since a minute of them may be waiting. */
final class Readings implements Persistent {
  /** A queue that has run empty keeps room for no more than this many numbers. */
  private static final int KEPT = 256;

  private final int width;
  private double[] numbers = new double[0];
  private int first;
  private int end;

  /** Each reading is so many numbers, and begins with its time. */
  Readings(int width) {
    this.width = width;
  }

  boolean isEmpty() {
    return first == end;
  }

  int size() {
    return (end - first) / width;
  }

  /** Infinite if there is none. */
  double firstTime() {
    return first < end ? numbers[first] : Double.POSITIVE_INFINITY;
  }

  void add(double... reading) {
    if (end + width > numbers.length) {
      end -= first;
      numbers = Arrays.copyOfRange(numbers, first, first + end + end / 4 + 16 * width);
      first = 0;
    }
    System.arraycopy(reading, 0, numbers, end, width);
    end += width;
  }

  /** Removes the first, which must exist. */
  double[] poll() {
    double[] reading = Arrays.copyOfRange(numbers, first, first + width);
    first += width;
    if (first == end) {
      numbers = numbers.length > KEPT ? new double[0] : numbers;
      first = 0;
      end = 0;
    }
    return reading;
  }

  @Override
  public void persist(Fields fields) {
    double[] carried = fields.numbers("numbers", Arrays.copyOfRange(numbers, first, end));
    if (carried.length > end - first) {
      numbers = carried;
      end = carried.length;
    }
  }
}
