# Times an installed Countr at the fewest steps that bring every given probability within 1e-9.
# Usage: Rscript countr.R weibull|lognormal P1 P2 HORIZON PROBABILITY...
# Prints "steps microseconds", or "unreached steps error" if one call takes over a minute first.
arguments <- commandArgs(trailingOnly = TRUE)
numbers <- as.numeric(arguments[-1])
expected <- numbers[-(1:3)]
counts <- seq_along(expected) - 1

# The compiled routine behind dCount_conv_bi(method = "direct"), called without the R wrapper's overhead.
direct <- getFromNamespace("dCount_allProbs_bi", "Countr")
if (arguments[1] == "weibull") {
  family <- "weibull"
  parameters <- list(shape = numbers[1], scale = numbers[2]^-numbers[1])
} else {
  family <- "gengamma"
  parameters <- list(mu = -numbers[1], sigma = numbers[2], Q = 0)
}
compute <- function(steps) direct(counts, parameters, family, steps, numbers[3], TRUE, FALSE)
error <- function(steps) max(abs(compute(steps) - expected))

# Its extrapolation needs a multiple of four.
low <- 4
high <- 8
repeat {
  seconds <- system.time(miss <- error(high))[["elapsed"]]
  if (seconds > 60) {
    cat("unreached", high, miss, "\n")
    quit()
  }
  if (miss <= 1e-9) break
  low <- high
  high <- 4 * ceiling(high * 1.25 / 4)
}
while (high - low > 4) {
  middle <- 4 * ((low + high) %/% 8)
  if (error(middle) <= 1e-9) high <- middle else low <- middle
}

round_of <- function() {
  calls <- 0
  start <- Sys.time()
  repeat {
    for (i in 1:10) compute(high)
    calls <- calls + 10
    elapsed <- as.numeric(Sys.time() - start, units = "secs")
    if (elapsed > 0.2) return(1e6 * elapsed / calls)
  }
}
cat(high, min(replicate(5, round_of())), "\n")
