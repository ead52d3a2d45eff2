package io.plumbline.sample;

/** One reading of one sensor. */
public sealed interface Sample
    permits ImuSample,
        SpeedSample,
        MagSample,
        AttitudeSample,
        RadarSample,
        PoleScan,
        OdometrySample,
        Pseudoranges,
        PlanarSample,
        Fix {
  /** Unix seconds in UTC, on the sensor's own clock. */
  double time();
}
