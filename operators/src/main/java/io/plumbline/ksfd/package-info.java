/**
 * Kinematics-based sensor fault detection, after Verma and Bernstein. All vectors are in the
 * vehicle frame (x forward, y left, z up); the published residuals hold in any right-handed frame,
 * and only the sign of gravity differs.
 */
@NullMarked
package io.plumbline.ksfd;

import org.jspecify.annotations.NullMarked;
