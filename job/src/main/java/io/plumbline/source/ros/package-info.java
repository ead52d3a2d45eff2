/**
 * ROS messages as streams: their encodings, the choice of topics, and mountings from transforms.
 */
@NullMarked
package io.plumbline.source.ros;

import org.jspecify.annotations.NullMarked;
