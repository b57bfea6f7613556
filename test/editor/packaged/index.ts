import './solving';
import './results';
import './trust';
