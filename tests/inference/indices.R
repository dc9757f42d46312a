# R's answers for test_indices.py: Rscript indices.R a.csv b.csv ..., each with a header and a column.
suppressMessages(library(mclust))
tight <- emControl(tol = 1e-13, itmax = 1e5)

# The best of mclust's own start and of splits at the deciles, with no component under 2.5 points.
best <- function(x, model) {
  starts <- lapply(quantile(x, c(0.02, 1:9 / 10, 0.98)), function(q) unmap(x > q))
  starts <- c(list(Mclust(x, 2, model, verbose = FALSE)$z), starts)
  starts <- Filter(function(z) NCOL(z) == 2, starts)
  fits <- lapply(starts, function(z) me(data = x, modelName = model, z = z, control = tight))
  sound <- function(f) !is.na(f$loglik) && (model == "E" || min(f$parameters$pro) * length(x) > 2.5)
  fits <- Filter(sound, fits)
  fits[[which.max(sapply(fits, `[[`, "loglik"))]]
}
separation <- function(f) abs(diff(f$parameters$mean)) / sqrt(mean(f$parameters$variance$sigmasq))

cat("name,coefficient,ashman_d,bimodality_index,likelihood_ratio,default_d,default_index\n")
for (path in commandArgs(TRUE)) {
  x <- read.csv(path)[[1]]
  n <- length(x)
  z <- (x - mean(x)) / sd(x)
  skewness <- n / ((n - 1) * (n - 2)) * sum(z^3)
  correction <- 3 * (n - 1)^2 / ((n - 2) * (n - 3))
  kurtosis <- n * (n + 1) / ((n - 1) * (n - 2) * (n - 3)) * sum(z^4) - correction
  index <- function(f) sqrt(prod(f$parameters$pro)) * separation(f)
  default <- function(model) Mclust(x, 2, model, verbose = FALSE)
  equal <- best(x, "E")
  ratio <- 2 * (equal$loglik - mvn("X", x)$loglik)
  row <- c((skewness^2 + 1) / (kurtosis + correction), separation(best(x, "V")), index(equal), ratio)
  row <- c(row, separation(default("V")), index(default("E")))
  cat(sub("[.]csv$", "", basename(path)), sprintf("%.9g", row), sep = ",")
  cat("\n")
}
