/** Compares a run's tables with truth.csv and faults.csv. docs/scoring.md defines each measure. */
@NullMarked
package io.plumbline.score;

import org.jspecify.annotations.NullMarked;
