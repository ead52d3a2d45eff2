/** NMEA 0183, as GNSS receivers write it. */
@NullMarked
package io.plumbline.source.nmea;

import org.jspecify.annotations.NullMarked;
