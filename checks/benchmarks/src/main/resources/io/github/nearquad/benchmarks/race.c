/* Times GSL on the cases of RaceBenchmark, in its order. Prints: case, peer, microseconds, values, result. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { PIECES = 2000, SPELLS = 5, BATCH = 10 };
static const double TOLERANCE = 1e-10, SPELL_MICROS = 5e4;

static long values;
static double drift;

static double kernel(double x, double nu, double alpha, double c) {
  return pow(x, alpha) * exp(-c * (1 + drift) * x) * gsl_sf_bessel_Jnu(nu + drift, x);
}

#define CASES(X)                                                  \
  X(smooth, exp(x) * cos(x), 0, 1.5)                              \
  X(rational, 1 / (1 + pow(x, 4)), 0, 1)                          \
  X(runge, 1 / (1 + 25 * x * x), -1, 1)                           \
  X(peak, 1 / (1e-4 + (x - 0.3) * (x - 0.3)), 0, 1)               \
  X(waves, cos(100 * x) * exp(-x), 0, 1)                          \
  X(root, sqrt(x) * exp(x), 0, 1)                                 \
  X(log_root, log(x) / sqrt(x), 0, 1)                             \
  X(kink, fabs(x - 0.37) * exp(x), 0, 1)                          \
  X(gauss_tail, exp(-x * x), 0, INFINITY)                         \
  X(slow_tail, 1 / (1 + x * x), 0, INFINITY)                      \
  X(paper, exp(-0.5 * x) * kernel(x, 0.9, 0.1, 0.1), 0, INFINITY) \
  X(lorentz, kernel(x, 0, 0.5, 0.3) / (1 + x * x), 0, INFINITY)   \
  X(logistic, kernel(x, 1, 0.7, 0.5) / (1 + exp(-x)), 0, INFINITY)

#define FUNCTION(name, body, from, to) \
  static double name(double x, void *unused) { return (void)unused, values++, (body); }
CASES(FUNCTION)

static gsl_integration_workspace *for_qags;
static gsl_integration_cquad_workspace *for_cquad;

static double integrate(gsl_function *f, double from, double to, int careful) {
  double value, error;
  if (careful) {
    gsl_integration_cquad(f, from, to, 0, TOLERANCE, for_cquad, &value, &error, NULL);
  } else if (isinf(to)) {
    gsl_integration_qagiu(f, from, 0, TOLERANCE, PIECES, for_qags, &value, &error);
  } else {
    gsl_integration_qags(f, from, to, 0, TOLERANCE, PIECES, for_qags, &value, &error);
  }
  return value;
}

static double micros(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e6 * now.tv_sec + 1e-3 * now.tv_nsec;
}

static void race(const char *name, double (*function)(double, void *), double from, double to) {
  gsl_function f = {function, NULL};
  for (int careful = 0; careful <= !isinf(to); careful++) {
    double total = 0;
    long calls = 0;
    for (int spell = 0; spell < SPELLS; spell++) {
      double start = micros();
      while (micros() - start < SPELL_MICROS) {
        for (int k = 0; k < BATCH; k++) {
          drift = 1e-6 * (calls++ % 1000);
          integrate(&f, from, to, careful);
        }
      }
      total += micros() - start;
    }
    drift = 0;
    values = 0;
    double result = integrate(&f, from, to, careful);
    printf("%s %s %g %ld %.17g\n", name, careful ? "cquad" : "qags", total / calls, values, result);
  }
}

int main(void) {
  gsl_set_error_handler_off();
  for_qags = gsl_integration_workspace_alloc(PIECES);
  for_cquad = gsl_integration_cquad_workspace_alloc(PIECES);
#define RACE(name, body, from, to) race(#name, name, from, to);
  CASES(RACE)
  return 0;
}
