<Chapter Label="dimension">
<Heading>Other dimensions</Heading>

In dimension <M>k</M> the Weisfeiler-Leman algorithm colours the <M>k</M>-tuples of vertices.
Dimension 1 is colour refinement, 2 the coherent closure, and 3 what papers on machine learning call
3-FWL or 4-WL. There must be fewer than <M>2^{32}</M> tuples: at most 1625 vertices in dimension 3,
and 255 in dimension 4. <Ref Oper="PWLFingerprint"/> and <Ref Oper="PWLCompare"/> take the option
<C>dimension</C>. In this chapter a configuration stands for its classes.

<Section Label="tuples">
<Heading>Tuples</Heading>

<ManSection>
<Func Name="PWLRefine" Arg="x, k[, options]"/>
<Returns>a record</Returns>
<Description>
The stable colouring in dimension <A>k</A>, from 1 to 4. <C>rank</C> counts the classes of tuples,
and <C>colors</C> gives their numbers, as lists nested <A>k</A> deep. They are numbered by first
appearance, except that dimension 2 numbers them as a closure. Above dimension 1,
<C>configuration</C> is the coherent configuration in which <M>(u,v)</M> has the class of
<M>(u,v,\ldots,v)</M>. The error bound and <C>prove</C> apply as to a closure.
<Example><![CDATA[
gap> square := Tuples([0 .. 3], 2);;
gap> cayley := steps -> Graph(Group(()), square, {x, g} -> x,
>      {x, y} -> (y - x) mod 4 in steps or (x - y) mod 4 in steps, true);;
gap> shrikhande := cayley([[0, 1], [1, 0], [1, 1]]);;
gap> rook := cayley([[0, 1], [0, 2], [1, 0], [2, 0]]);;
gap> List([shrikhande, rook], x -> PWLRefine(x, 3).rank);
[ 31, 15 ]
gap> PWLCompare(shrikhande, rook, rec(dimension := 3)).verdict;
"not isomorphic"
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="PWLVertexCondition" Arg="x, t[, options]"/>
<Func Name="PWLVertexConditionWitness" Arg="x, t[, options]"/>
<Description>
The type of a list of vertices is the colour of each two of its places, and which are equal. The
<A>t</A>-vertex condition, for <A>t</A> from 3 to 5, holds if the number of lists
<M>(u,v,\ldots)</M> of length <A>t</A> and of each type depends only on the type of <M>(u,v)</M>.
The answer is certain.
<P/>
The witness is <K>fail</K> if it holds, and otherwise a record for the least length at which it
fails. The two <C>cells</C> have one type, but start different <C>counts</C> of lists of the type
that the first cell has when followed by <C>others</C>.
<Example><![CDATA[
gap> List([shrikhande, rook], x -> PWLVertexCondition(x, 4));
[ false, true ]
gap> Length(PWLVertexConditionWitness(shrikhande, 5).others);
2
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>
