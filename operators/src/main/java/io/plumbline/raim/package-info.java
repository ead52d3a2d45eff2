/**
 * Receiver autonomous integrity monitoring over pseudoranges and odometry, after Kanhere and Gao,
 * "Integrity for GPS/LiDAR Fusion Utilizing a RAIM Framework". Equation numbers are that paper's.
 */
@NullMarked
package io.plumbline.raim;

import org.jspecify.annotations.NullMarked;
