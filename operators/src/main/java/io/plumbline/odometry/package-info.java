/** Testing each scan match, and what the accepted ones do for the filter (Chiu et al., 2.4). */
@NullMarked
package io.plumbline.odometry;

import org.jspecify.annotations.NullMarked;
