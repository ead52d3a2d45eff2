package io.plumbline.score;

import java.util.List;

/**
 * The protection levels of the scored epochs, against the truth.
 *
 * @param horizontalInFaults at the epochs during a known GNSS fault alone
 */
public record BoundScore(Bound horizontal, Bound vertical, Bound horizontalInFaults) {
  static BoundScore empty() {
    return new BoundScore(new Bound(), new Bound(), new Bound());
  }

  static BoundScore total(List<BoundScore> scores) {
    BoundScore total = empty();
    for (BoundScore score : scores) {
      total.horizontal.addAll(score.horizontal);
      total.vertical.addAll(score.vertical);
      total.horizontalInFaults.addAll(score.horizontalInFaults);
    }
    return total;
  }
}
