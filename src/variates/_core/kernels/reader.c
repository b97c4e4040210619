#include "kernels/reader.h"

void vs_refill(vs_reader *reader) {
    reader->at = 0;
    reader->held = vs_trials(reader->job, 1, 1);
    if (!vs_uniforms(reader->job, reader->u, reader->held))
        for (size_t i = 0; i < reader->held; i++) reader->u[i] = 0.5;
}
