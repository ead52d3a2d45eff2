/** The data of each page, from SQL that SQLite and PostgreSQL both accept. */
@NullMarked
package io.plumbline.dashboard.page;

import org.jspecify.annotations.NullMarked;
