# title: ACR, by R
# source: modetest of R's multimode, with 199 resamples
# timeout: 600

p_value <- function(x, mod0) {
  suppressWarnings(multimode::modetest(x, mod0 = mod0, method = "ACR", B = 199))$p.value
}
