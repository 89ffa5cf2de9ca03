/** Turn-taking between people and AIs, and the way from a model's text to played speech. */
package org.openlines.agent.common.conversation;
