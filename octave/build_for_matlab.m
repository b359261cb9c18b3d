function build_for_matlab(folder)
  % BUILD_FOR_MATLAB  Compile epsassign with mex, and gather it in a folder for the path.
  %
  %   build_for_matlab(folder)
  %
  % It needs GCC, Clang or, on Windows, the MinGW-w64 add-on. The result uses no GPU, and one thread
  % unless it is built on Linux. Of matchpairs and the like, only those that this MATLAB lacks are
  % put in the folder, so that its own are never shadowed.
  %
  % Example:
  %   build_for_matlab(fullfile(userpath(), 'epsassign'))
  here = fileparts(mfilename('fullpath'));
  core = fullfile(here, 'src', 'core');
  if ~isfolder(fullfile(core, 'include'))
    core = fullfile(here, '..', 'core');
  end
  scratch = tempname();
  mkdir(scratch);
  tidy = onCleanup(@() delete(fullfile(scratch, '*')));
  if ~isfolder(folder)
    mkdir(folder);
  end

  % mex names an object after its source, and sources in different folders share names.
  found = [dir(fullfile(core, 'src', '*', '*.c')); dir(fullfile(core, 'src', '*', '*', '*.c'))
           dir(fullfile(here, 'src', '*.c')); dir(fullfile(here, 'src', 'functions', '*.c'))];
  sources = cell(1, numel(found));
  for k = 1:numel(found)
    sources{k} = fullfile(scratch, sprintf('part_%d.c', k));
    file = fopen(sources{k}, 'w');
    fprintf(file, '#include "%s"\n', strrep(fullfile(found(k).folder, found(k).name), '\', '/'));
    fclose(file);
  end
  flags = {['-I', fullfile(core, 'include')], ['-I', fullfile(core, 'src')]};
  if ~exist('OCTAVE_VERSION', 'builtin')
    threads = repmat(' -fopenmp', 1, isunix() && ~ismac());
    % Before glibc 2.34, dlsym is in a library of its own.
    flags = [flags, repmat({'-ldl'}, 1, isunix() && ~ismac())];
    flags = [flags, {['CFLAGS=$CFLAGS -std=gnu11 -fno-math-errno -fno-trapping-math', threads], ...
                     ['LDFLAGS=$LDFLAGS', threads]}];
  end
  mex(flags{:}, sources{:}, '-output', fullfile(folder, 'epsassign_mex'));

  copyfile(fullfile(here, 'inst', '*.m'), folder);
  copyfile(fullfile(here, 'inst', 'private'), fullfile(folder, 'private'));
  for stand_in = dir(fullfile(here, 'inst', 'stand_ins', '*.m'))'
    if ~exist(stand_in.name(1:end - 2), 'file')
      copyfile(fullfile(stand_in.folder, stand_in.name), folder);
    end
  end
  fprintf('Built. Now run: addpath(''%s'', ''-end'')\n', folder);
end
