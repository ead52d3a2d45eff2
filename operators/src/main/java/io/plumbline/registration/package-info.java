/** Matching a scan to the scans before it, by NDT (Chiu et al.) or ICP. */
@NullMarked
package io.plumbline.registration;

import org.jspecify.annotations.NullMarked;
