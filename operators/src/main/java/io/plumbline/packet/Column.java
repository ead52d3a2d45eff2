package io.plumbline.packet;

/** One column of a stream, with the range outside which a value cannot be real. */
public record Column(String name, boolean required, double min, double max, String unit) {
  /** Ends in the year 2286, so that stamps in milliseconds are not taken for seconds. */
  static final Column TIME = required("time", 1e10, "Unix seconds");

  static Column required(String name, double limit, String unit) {
    return new Column(name, true, -limit, limit, unit);
  }

  static Column optional(String name, double min, double max, String unit) {
    return new Column(name, false, min, max, unit);
  }

  boolean admits(double value) {
    return Double.isNaN(value) ? !required : value >= min && value <= max;
  }
}
