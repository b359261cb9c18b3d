function pairs = pairs_of_sparse(x)
  [i, j, value] = find(x);
  pairs = struct('i', i(:), 'j', j(:), 'value', double(value(:)), 'dim', size(x));
end
