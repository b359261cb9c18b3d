% The matching of demo/nuclear.R, from Octave. That script writes the data file.
plants = csvread(argv(){1}, 1, 0);
covariates = zscore(plants(:, 2:3));
treated = find(plants(:, 1) == 1);
controls = find(plants(:, 1) == 0);
distance = hypot(covariates(treated, 1) - covariates(controls, 1)', ...
                 covariates(treated, 2) - covariates(controls, 2)');

similarity = @(distance) exp(-distance / 0.05);
[X, fit] = eps_sinkhorn(similarity(distance), similarity(0.35), similarity(0.35));
printf('Residual %.2g after %d iterations\n\nMatched:\n', fit.residual, fit.iterations);

[j, i] = find(X(1:end - 1, 1:end - 1)' > 0.5);
printf('  treated %2d with control %2d, mass %.2f\n', ...
       [treated(i), controls(j), X(sub2ind(size(X), i, j))]');
printf('Treated plants left out:%s\n', sprintf(' %d', setdiff(treated, treated(i))));
printf('Controls left out:%s\n', sprintf(' %d', setdiff(controls, controls(j))));
