/** Language models: providers, streaming, deadlines and failover. */
package org.openlines.agent.common.models;
