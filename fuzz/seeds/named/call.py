Q = {'p', 'q'}
m = DFA(states=Q, transitions={('p', 'a'): 'q'},  # moves
    initial_state="p", final_states=set(['q']))
