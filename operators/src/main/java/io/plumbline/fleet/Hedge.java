package io.plumbline.fleet;

/**
 * Advice that leaves open whether it was the vehicle or the place. An incident's summary ends in
 * it, since that is written before the fleet has spoken.
 */
public enum Hedge {
  REFLECTIONS(
      "look for reflections or interference here, and check the antenna if it recurs elsewhere"),
  SPOOFING("look for reflections or spoofing here, and check the receiver if it recurs elsewhere"),
  SATELLITE(
      "look for reflections here, and for a notice about the satellite if other vehicles see it too"),
  HIDDEN_SKY("unless the sky is hidden here, check the antenna, its cable and the receiver");

  private final String advice;

  Hedge(String advice) {
    this.advice = advice;
  }

  public String advice() {
    return advice;
  }

  /** The summary, with the verdict's advice in place of any hedge. */
  public static String settled(String summary, String verdict) {
    String told = summary;
    for (Hedge hedge : values()) {
      told = told.replace(hedge.advice, hedge.given(verdict));
    }
    return told;
  }

  private String given(String verdict) {
    return switch (verdict) {
      case Verdicts.VEHICLE -> "others were healthy there, so check its antenna and receiver";
      case Verdicts.PLACE -> "others failed there too, so it is the place";
      case Verdicts.MAP -> "others also disagree with the map there, so update it";
      default -> advice;
    };
  }
}
