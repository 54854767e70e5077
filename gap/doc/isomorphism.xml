<Chapter Label="isomorphism">
<Heading>Fingerprints and comparison</Heading>

Here the values of colours matter: an isomorphism takes each cell to one of the same value. Numbers
and strings match those in &pwl;'s other languages. Colours may also be booleans, characters,
cyclotomics, finite field elements, permutations, and dense lists or records of all these. Others
are refused, as they have no name that is sure to be the same in the next session. Vertex colours
that are all 0 count as absent.
<P/>
A configuration stands for the input that it came from, so equal configurations can differ here.
Orbitals and 2-extensions, which have no input colours, are refused.

<Section Label="fingerprints">
<Heading>Invariants</Heading>

<ManSection>
<Oper Name="PWLFingerprint" Arg="x[, options]"/>
<Returns>a string</Returns>
<Description>
A string that depends only on the isomorphism type of <A>x</A>: not on the order of the vertices,
the options, the machine or the release, so it can be stored. Graphs that the algorithm cannot tell
apart have the same fingerprint.
<Example><![CDATA[
gap> path := [[0, 1, 0], [1, 0, 1], [0, 1, 0]];;
gap> star := [[0, 1, 1], [1, 0, 0], [1, 0, 0]];;
gap> PWLFingerprint(path) = PWLFingerprint(CoherentClosure(star));
true
gap> PWLFingerprint(path) = PWLFingerprint(2 * path);
false
]]></Example>
</Description>
</ManSection>

<ManSection>
<Oper Name="PWLCanonicalColors" Arg="x[, options]"/>
<Returns>a matrix</Returns>
<Description>
The closure of <A>x</A> with its classes numbered from 1 in a way that every isomorphism preserves,
and that is the same in every release.
<Example><![CDATA[
gap> PWLCanonicalColors(path){[2, 1, 3]}{[2, 1, 3]} = PWLCanonicalColors(star);
true
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="comparison">
<Heading>Comparing two graphs</Heading>

<ManSection>
<Oper Name="PWLCompare" Arg="x, y[, options]"/>
<Returns>a record</Returns>
<Description>
The component <C>verdict</C> is one of these:
<List>
<Mark><C>"not isomorphic"</C></Mark>
<Item>The algorithm tells them apart.</Item>
<Mark><C>"isomorphic"</C></Mark>
<Item><C>permutation</C> maps the vertices of <A>x</A> to those of <A>y</A>, and has been checked.
  Isomorphic graphs with discrete closures always get this verdict.</Item>
<Mark><C>"equivalent"</C></Mark>
<Item>The algorithm cannot tell them apart. They may or may not be isomorphic.</Item>
</List>
With the last two, the list <C>classes</C> gives for each class of the closure of <A>x</A> the
matching class of the closure of <A>y</A>.
<Example><![CDATA[
gap> PWLCompare([[0, 1], [2, 0]], [[0, 2], [1, 0]]);
rec( classes := [ 2, 1, 4, 3 ], permutation := (1,2), verdict := "isomorphic" )
gap> hexagon := EdgeOrbitsGraph(DihedralGroup(IsPermGroup, 12), [1, 2]);;
gap> triangles := DistanceGraph(hexagon, 2);;
gap> PWLCompare(hexagon, triangles);
rec( verdict := "not isomorphic" )
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>
