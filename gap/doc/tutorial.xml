<Chapter Label="tutorial">
<Heading>Tutorial</Heading>

Colour the cells of a square matrix: cell <M>(u,v)</M> colours an arc, and <M>(u,u)</M> a vertex.
The colouring is <E>coherent</E> if no colour is both on and off the diagonal, the colour of a cell
fixes that of its transpose, and for all colours <M>a</M> and <M>b</M> the number of <M>w</M> with
<M>a</M> at <M>(u,w)</M> and <M>b</M> at <M>(w,v)</M> depends only on the colour of <M>(u,v)</M>.
Its colour classes are then a <E>coherent configuration</E>. The <E>coherent closure</E> is the
coarsest coherent refinement, which the 2-dimensional Weisfeiler-Leman algorithm computes.

<Section Label="first">
<Heading>A first closure</Heading>

The path on three vertices has a closure with five classes. Those on the diagonal come first.
<Example><![CDATA[
gap> path := [[0, 1, 0], [1, 0, 1], [0, 1, 0]];;
gap> WeisfeilerLeman(path);
[ [ 1, 3, 4 ], [ 5, 2, 5 ], [ 4, 3, 1 ] ]
gap> IsCoherent(path);
false
gap> IsCoherent(WeisfeilerLeman(path));
true
]]></Example>
To ask questions, take the closure as an object. Graphs from &GRAPE; and &Digraphs; serve as well
as matrices.
<Example><![CDATA[
gap> LoadPackage("GRAPE", false);;
gap> petersen := ComplementGraph(JohnsonGraph(5, 2));;
gap> cc := CoherentClosure(petersen);
<coherent configuration of order 10 and rank 3 with 1 fibre>
gap> Valencies(cc);
[ 1, 6, 3 ]
gap> InputColors(cc);
[ 0, 0, 1 ]
]]></Example>
So class 3 holds the edges, and class 2 the non-edges. Adjacent vertices have no common neighbour,
and others have one:
<Example><![CDATA[
gap> [IntersectionNumber(cc, 3, 3, 3), IntersectionNumber(cc, 3, 3, 2)];
[ 0, 1 ]
]]></Example>
</Section>

<Section Label="trust">
<Heading>How far to trust it</Heading>

The default method draws random numbers, and is wrong with probability at most <M>2^{-64}</M>.
With the option <C>prove</C> it verifies its answer deterministically. A <Q>no</Q> from the test
for coherence is always certain, and has a witness that can be checked by counting.
<Example><![CDATA[
gap> PWLReport(CoherentClosure(petersen, rec(prove := true))).certain;
true
gap> hexagon := EdgeOrbitsGraph(DihedralGroup(IsPermGroup, 12), [1, 2]);;
gap> witness := CoherenceWitness(hexagon);;
gap> [witness.kind, witness.color];
[ "count", 0 ]
]]></Example>
</Section>

<Section Label="apart">
<Heading>Telling graphs apart</Heading>

The Shrikhande graph and the rook's graph are strongly regular with the same parameters, so the
algorithm cannot tell them apart, and says no more than that. Their automorphisms differ.
<Example><![CDATA[
gap> square := Tuples([0 .. 3], 2);;
gap> cayley := steps -> Graph(Group(()), square, {x, g} -> x,
>      {x, y} -> (y - x) mod 4 in steps or (x - y) mod 4 in steps, true);;
gap> shrikhande := cayley([[0, 1], [1, 0], [1, 1]]);;
gap> rook := cayley([[0, 1], [0, 2], [1, 0], [2, 0]]);;
gap> PWLCompare(shrikhande, rook).verdict;
"equivalent"
gap> closures := List([shrikhande, rook], CoherentClosure);;
gap> List(closures, cc -> Size(AutomorphismGroup(cc)));
[ 192, 1152 ]
gap> List(closures, IsSchurian);
[ false, true ]
]]></Example>
</Section>
</Chapter>
