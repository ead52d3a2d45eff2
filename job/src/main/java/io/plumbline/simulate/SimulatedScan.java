package io.plumbline.simulate;

/**
 * One sweep of a simulated LiDAR, as a file in lidar/ holds it.
 *
 * @param time the Unix time of the sweep's middle
 * @param points x, y, z and intensity of each return, in the scanner's axes and not deskewed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SimulatedScan(double time, float[] points) {}
