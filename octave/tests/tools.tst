%!test
%! found = eps_check([1 1; 0 1], 0, 0);
%! assert({found.support, found.total_support, found.cells}, {true, false, [1 2]});
%! found = eps_check([1 0; 1 0], 0, 1);
%! assert({found.support, found.rows, found.cols}, {false, [1; 2], zeros(0, 1)});

%!test
%! S = [1 2 .5; .25 .75 0];
%! [C, offset] = eps_to_cost(S, 3);
%! assert({C, offset}, {[5 4 2.5; 2.75 2.25 0], 9});
%! [C, offset] = eps_to_cost(S, 3, 'deletion');
%! assert({C, offset}, {[5 4 5.5; -.25 -.75 0], 6});
%! assert(eps_to_similarity(C, 3, 'split', 'deletion'), S);

%!assert(eps_simplify([1 3 1; 0 2 2; 1 2 1], .01), [.01 3 1; 0 .01 2; 1 2 1])

%!test
%! rand('state', 1);
%! first = eps_random(3);
%! assert(~isequal(eps_random(3), first));
%! rand('state', 1);
%! assert(eps_random(3), first);
%! assert_refusal(@() eps_random(1.5), '`n`');
%! assert_refusal(@() eps_random(1e7), 'memory', 'memory');

## Every public function has help whose example runs.
%!test
%! files = glob(strcat(fileparts(which('eps_info')), {'/*.m', '/stand_ins/*.m'}));
%! assert(numel(files) >= 7);
%! for file = files'
%!   [~, name] = fileparts(file{1});
%!   example = regexp(get_help_text(name), 'Example:(.*)See also', 'tokens', 'once');
%!   assert(~isempty(strfind(example{1}, name)));
%!   if strcmp(name, 'eps_plot')
%!     warning('off', 'Octave:gnuplot-graphics', 'local');
%!     figure('visible', 'off');
%!   end
%!   evalc(example{1});
%! end
%! close all
