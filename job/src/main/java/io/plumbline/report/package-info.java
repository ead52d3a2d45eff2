/** What a run tells its user: progress, and the closing summary. */
@NullMarked
package io.plumbline.report;

import org.jspecify.annotations.NullMarked;
