package io.plumbline.sample;

import java.util.List;

/**
 * What is left of one scan: its poles, of which there may be none.
 *
 * @param time the middle of the sweep, as far as it is known
 * @param points how many points the scan had; 0 where the vehicle detects poles itself
 * @param invalidPoints how many of those were not finite, and were dropped
 */
public record PoleScan(double time, List<Pole> poles, int points, int invalidPoints)
    implements Sample {}
