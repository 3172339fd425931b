# c
@NFA-explicit
%Alphabet-enum a "b c" e
%Epsilon e
%Initial p | q
%Final q \
 r
p a q
q "b c" r # c
r e p
