/* The whole library. C++ programs must include this one, which gives the others C linkage. */
#ifndef PANELSIM_PANELSIM_H
#define PANELSIM_PANELSIM_H

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "panelsim/config.h"
#include "panelsim/dpi.h"
#include "panelsim/error.h"
#include "panelsim/findings.h"
#include "panelsim/link.h"
#include "panelsim/mode.h"
#include "panelsim/panel.h"
#include "panelsim/picture.h"
#include "panelsim/power.h"
#include "panelsim/receiver.h"
#include "panelsim/sink.h"
#include "panelsim/source.h"
#include "panelsim/transmitter.h"
#include "panelsim/version.h"
#include "panelsim/video.h"

#ifdef __cplusplus
}
#endif

#endif
