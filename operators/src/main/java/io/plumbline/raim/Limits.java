package io.plumbline.raim;

/**
 * How far out each measurement must be to count as faulty, as the square of a w-test threshold.
 * That is also the price of blaming it: -2 ln of the odds of its fault, give or take a constant.
 */
final class Limits {
  private final double[] tooLong;
  private final double[] tooShort;

  Limits(int count) {
    tooLong = new double[count];
    tooShort = new double[count];
  }

  void set(int i, double ifTooLong, double ifTooShort) {
    tooLong[i] = ifTooLong;
    tooShort[i] = ifTooShort;
  }

  double of(int i, double bias) {
    return bias < 0 ? tooShort[i] : tooLong[i];
  }
}
