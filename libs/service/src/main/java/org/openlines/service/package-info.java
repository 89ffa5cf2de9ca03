/** What every service's HTTP shell shares: the internal token, the body limit, problem details and checks of fields. */
package org.openlines.service;
