# The paper's practical algorithm in plain GAP, its author's setting.

# Replaces each entry of a matrix by its position among the distinct entries.
Renumbered := function(matrix)
  local entries;
  entries := Immutable(Set(Concatenation(matrix)));
  return List(matrix, row -> List(row, entry -> PositionSorted(entries, entry)));
end;

Meet := function(colors, others)
  return Renumbered(colors * Maximum(List(others, Maximum)) + others);
end;

PaperRank := function(matrix, m, k)
  local colors, rank, quiet, substituted, before;
  colors := Renumbered(matrix);
  colors := Meet(Meet(colors, TransposedMat(colors)), IdentityMat(Length(matrix)) + 1);
  rank := Maximum(List(colors, Maximum));
  substituted := function()
    local values;
    values := List([1 .. rank], color -> Random(1, m));
    return List(colors, row -> values{row});
  end;
  quiet := 0;
  while quiet < k do
    colors := Meet(colors, Renumbered(substituted() * substituted()));
    before := rank;
    rank := Maximum(List(colors, Maximum));
    if rank = before then
      quiet := quiet + 1;
    else
      quiet := 0;
    fi;
  od;
  return rank;
end;
