/** The containers of ROS messages: ROS 1 bags, MCAP and the SQLite files of ROS 2. */
@NullMarked
package io.plumbline.source.bag;

import org.jspecify.annotations.NullMarked;
