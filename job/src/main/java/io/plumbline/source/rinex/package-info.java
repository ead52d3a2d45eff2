/**
 * RINEX 2 and 3 observations, turned into pseudoranges with their navigation files. Orekit parses
 * the records and has the orbit and atmosphere models; it is loaded only once a log is opened.
 */
@NullMarked
package io.plumbline.source.rinex;

import org.jspecify.annotations.NullMarked;
