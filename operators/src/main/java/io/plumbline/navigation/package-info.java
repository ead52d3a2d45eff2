/** The error-state Kalman filter, its alignment, and the measurements that aid it. */
@NullMarked
package io.plumbline.navigation;

import org.jspecify.annotations.NullMarked;
