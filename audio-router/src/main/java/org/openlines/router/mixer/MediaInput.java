package org.openlines.router.mixer;

/** Music and effects. */
public interface MediaInput {
    /** Fills all three frames, on the mixer's thread. */
    void read(float[] musicLeft, float[] musicRight, float[] effects);
}
