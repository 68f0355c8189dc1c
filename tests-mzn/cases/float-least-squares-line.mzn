% expect: objective 0.70392857
% Value: numpy.polyfit.
array[1..8] of float: hours=[1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0];
array[1..8] of float: wear=[2.3,3.9,6.4,7.7,10.4,11.8,14.5,15.9];
var -100.0..100.0: slope; var -100.0..100.0: base;
solve minimize sum(i in 1..8)((slope*hours[i]+base-wear[i])*(slope*hours[i]+base-wear[i]));
