type t is array (0 to 2) of std_logic_vector(7 downto 0);
constant M : t := (x"5B", x"AD", x"0E");
