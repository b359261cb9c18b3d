%!shared C
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];

%!test
%! [~, exact] = eps_assign(C);
%! listed = eps_table(exact);
%! assert(fieldnames(listed)', {'type', 'row', 'col', 'row_name', 'col_name', 'cost'});
%! assert({listed.type', [listed.row, listed.col, listed.cost]}, ...
%!        {{'pair', 'pair', 'insertion'}, [1 3 3; 2 2 0; 0 1 1]});
%! [X, soft] = eps_soft(C, 0.5);
%! [~, rounded] = eps_round(soft);
%! assert(eps_table(rounded).mass, [X(1, 3); X(2, 2); X(3, 1)]);
%! listed = eps_table(soft, 'least', 0.28);
%! assert(listed.mass, [X(1, 2); X(1, 3); X(2, 2); X(3, 1); X(3, 3)]);
%! [~, ranked] = eps_kbest(C, 3);
%! listed = eps_table(ranked);
%! assert(accumarray(listed.member, listed.cost), [4; 5; 5]);
%! assert(eps_table(eps_pairs([2 1], [1 2], [7 8])).cost, [8; 7]);
%! assert(size(eps_table({}).type), [0 1]);

%!test
%! [~, fit] = eps_assign(eps_pairs([1 2 3], [1 2 2], 0, [3 3]), 1, 1);
%! assert(eps_quality(fit, [1 1; 2 3]), eps_quality(fit, [1 3 0]));
%! assert(eps_quality(fit, [1 1; 2 3]).recall, 0.5);
%! assert_refusal(@() eps_quality(fit, [1 1; 1 2]), 'row 1 twice');

%!warning <positions.*unique> eps_pairs([1000001 1000002], [2000001 2000002], [.1 .2]);
%!warning <diagonal of zeros.*eps_assign\(x, deletion, insertion> eps_assign(1 - eye(3));
%!warning id=epsassign:corner eps_sinkhorn(sparse(1 - eye(3)));
%!test assert_refusal(@() eps_pairs(0:1, 1:2, 1), 'add 1');
