#include <iostream>  // error: C\+\+
using namespace std;

int main() {
    cout << "hello" << endl;
}
