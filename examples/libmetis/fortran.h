/* The four names that Fortran compilers make of a function's. */
#ifndef GHOSTFIT_FORTRAN_H
#define GHOSTFIT_FORTRAN_H

#include "call.h"

#define ALIAS(function, name) EXPORTED __typeof__(function) name __attribute__((alias(#function)));
#define FORTRAN_NAMES(function, upper, lower) \
  ALIAS(function, upper) ALIAS(function, lower) ALIAS(function, lower##_) ALIAS(function, lower##__)

#endif
