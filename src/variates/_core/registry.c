/* The tables through which Python finds kernels, engines and functions by name. */
#include "isa.h"

#define KERNEL(name, signature) VS_KERNEL(name);
#define ENGINE(name) extern VS_ENGINE(name);
#define FUNCTION(name) VS_FUNCTION(name);
#include "engines/engines.def"
#include "kernels/functions.def"
#include "kernels/kernels.def"
#undef KERNEL
#undef ENGINE
#undef FUNCTION

#define KERNEL(name, signature) {#name, signature, VS_NAME(vs_kernel_##name)},
static const vs_kernel_entry kernels[] = {
#include "kernels/kernels.def"
    {NULL, NULL, NULL}};

#define ENGINE(name) {#name, &VS_NAME(vs_engine_##name)},
static const vs_engine_entry engines[] = {
#include "engines/engines.def"
    {NULL, NULL}};

#define FUNCTION(name) {#name, VS_NAME(vs_function_##name)},
static const vs_function_entry functions[] = {
#include "kernels/functions.def"
    {NULL, NULL}};

#define QUOTE_(text) #text
#define QUOTE(text) QUOTE_(text)
const vs_registry VS_NAME(vs_registry) = {QUOTE(VS_ISA), kernels, engines, functions};
