/** Events and state through SmallRye Reactive Messaging: a service's publisher, state view and subscriptions. */
package org.openlines.service.messaging;
