# Pairs power plants built beside an existing one with similar plants on new
# sites, so that their costs can be compared. Some have no good partner.
# Data: boot::nuclear, from Cox and Snell (1981), Applied Statistics.
library(epsassign)

plants <- boot::nuclear
covariates <- scale(plants[c("date", "cap")])
treated <- plants$pr == 1
distance <- as.matrix(dist(covariates))[treated, !treated]

# A pair further apart than 0.7 is worth less than leaving both plants out.
similarity <- function(distance) exp(-distance / 0.05)
fit <- eps_sinkhorn(similarity(distance), similarity(0.35), similarity(0.35))
print(summary(fit))

plan <- fit$plan[rownames(distance), ]
likeliest <- colnames(plan)[max.col(plan, "first")]
matches <- data.frame(
  treated = rownames(plan), control = likeliest,
  mass = round(apply(plan, 1, max), 2)
)
# Above one half, no other row or column can lay a better claim.
matches <- matches[matches$mass > 0.5 & likeliest != "(deleted)", ]
cat("\nMatched:\n")
print(matches, row.names = FALSE)
cat("Treated plants left out:", setdiff(rownames(distance), matches$treated))
cat("\nControls left out:", setdiff(colnames(distance), matches$control), "\n")

# The Octave demo reads the same data from here.
for (path in commandArgs(trailingOnly = TRUE)) {
  write.csv(plants[c("pr", "date", "cap")], path, row.names = FALSE)
}
