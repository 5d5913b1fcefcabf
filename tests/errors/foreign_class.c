public class Hello {  // error: Java
    public static void main(String[] args) {
        System.out.println("hello");
    }
}
